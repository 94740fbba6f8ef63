% Blind signatures: a signature on a blinded text can be turned into one on the text.
Theory Blinding:
  Signature:
    sign/2, blind/2, unblind/2, scrypt/2
  Cancellation:
    unblind(Factor,blind(Factor,Text)) = Text
    unblind(Factor,sign(Key,blind(Factor,Text))) = sign(Key,Text)
  Analysis:
    decana(sign(Key,Text)) = [] -> [Text]
    decana(scrypt(Key,Text)) = [Key] -> [Text]
