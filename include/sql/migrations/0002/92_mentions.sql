-- A payer as a message names them. The id tells namesakes apart, and lets the page link to them.
CREATE FUNCTION mention(payer_name text, mandate_id text) RETURNS text
LANGUAGE sql IMMUTABLE PARALLEL SAFE
RETURN payer_name || ' (' || mandate_id || ')';
