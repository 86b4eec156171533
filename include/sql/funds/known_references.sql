SELECT reference FROM transfers
WHERE reference = any(:listed);
