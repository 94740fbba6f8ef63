% Locks that can be put on and taken off in any order, as exponentiation modulo a prime allows.
Theory Locks:
  Signature:
    lock/2, unlock/2
  Cancellation:
    unlock(Key,lock(Key,Text)) = Text
  Topdec:
    topdec(lock,lock(Outer,Rest)) =
      if Rest==lock(Inner,Text){ [Inner,lock(Outer,Text)] }

Theory Symmetric:
  Signature:
    scrypt/2
  Analysis:
    decana(scrypt(Key,Text)) = [Key] -> [Text]
