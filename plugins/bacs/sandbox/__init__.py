"""A stand-in for the outside world, and a local stack to run against it."""
