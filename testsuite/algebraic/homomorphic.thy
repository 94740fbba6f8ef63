% Public-key encryption that works block by block: the encryption of a pair is the pair of the encryptions.
Theory Blocks:
  Signature:
    crypt/2, inv/1, pair/2, apply/2
  Cancellation:
    inv(inv(Key)) = Key
  Topdec:
    topdec(pair,crypt(Key,Text)) =
      if Text==pair(Head,Tail){ [crypt(Key,Head),crypt(Key,Tail)] }
  Analysis:
    decana(crypt(Key,Text)) = [inv(Key)] -> [Text]
