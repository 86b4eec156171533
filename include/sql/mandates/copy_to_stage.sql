COPY staged FROM STDIN (FORMAT binary); -- noqa: PRS
