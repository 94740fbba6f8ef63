% The laws that hold without -theory. A theory of your own can start as a copy of this file.
Theory Ciphers:
  Signature:
    pair/2, apply/2, scrypt/2, crypt/2, inv/1
  Cancellation:
    inv(inv(Key)) = Key
  Analysis:
    decana(scrypt(Key,Text)) = [Key] -> [Text]
    decana(crypt(Key,Text)) = [inv(Key)] -> [Text]

Theory Sums:
  Signature:
    xor/2, zero/0
  Cancellation:
    xor(A,zero) = A
    xor(A,A) = zero
    xor(A,xor(A,B)) = B
  Topdec:
    topdec(xor,xor(Left,Right)) =
      [Right,Left]
      if Left==xor(A,B){
        [A,xor(B,Right)]
        if Right==xor(C,D){ [xor(A,C),xor(B,D)] }
      }

Theory Powers:
  Signature:
    exp/2
  Cancellation:
    exp(exp(Base,A),inv(A)) = Base
  Topdec:
    topdec(exp,exp(Power,B)) =
      if Power==exp(Base,A){ [exp(Base,B),A] }
  Analysis:
    decana(exp(Base,A)) = [A] -> [Base]
