-- Compiling a plan costs more than any of these statements saves by it. And a batch of a few
-- thousand keys is quicker fetched by index than the default, made for spinning disks, believes.
SELECT set_config('jit', 'off', FALSE), set_config('random_page_cost', '1.1', FALSE);
