SELECT reference FROM transfers
WHERE reference = any(:references);
