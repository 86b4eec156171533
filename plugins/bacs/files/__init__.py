"""The files that people hand us and take away."""
