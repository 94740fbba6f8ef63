% Exponents commute, and that is all: there are no roots and no inverse exponents.
Theory Powers:
  Signature:
    exp/2, scrypt/2
  Topdec:
    topdec(exp,exp(Power,B)) =
      if Power==exp(Base,A){ [exp(Base,B),A] }
  Analysis:
    decana(scrypt(Key,Text)) = [Key] -> [Text]
