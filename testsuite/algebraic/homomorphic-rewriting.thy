% The law of homomorphic.thy, stated as a rewrite rule.
Theory Blocks:
  Signature:
    crypt/2, inv/1, pair/2, apply/2
  Cancellation:
    inv(inv(Key)) = Key
    crypt(Key,pair(Head,Tail)) = pair(crypt(Key,Head),crypt(Key,Tail))
  Analysis:
    decana(crypt(Key,Text)) = [inv(Key)] -> [Text]
