"""The promise, held against the banks' books and the model. A message begins with its subject."""
