% Decryption is an operator of its own, which anyone can apply to anything.
Theory Wrapping:
  Signature:
    wrap/2, unwrap/2
  Cancellation:
    unwrap(Key,wrap(Key,Text)) = Text
