"""Griffin: bank accounts and the payments between them."""
