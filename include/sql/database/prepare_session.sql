-- Compiling a plan costs more than any of these statements saves by it. And a batch of a few
-- thousand keys is quicker fetched by index than the default, made for spinning disks, believes.
SELECT
    set_config('jit', 'off', FALSE), set_config('random_page_cost', '1.1', FALSE),
    -- A machine that loses power closes no socket, and by default would hold its locks for hours.
    set_config('tcp_keepalives_idle', '30', FALSE),
    set_config('tcp_keepalives_interval', '10', FALSE),
    set_config('tcp_keepalives_count', '3', FALSE);
