"""Games, results and options as plain data. Every layer may use them."""
