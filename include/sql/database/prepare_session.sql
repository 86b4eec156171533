-- Compiling a plan costs more than any of these statements saves by it.
SET jit = off;
