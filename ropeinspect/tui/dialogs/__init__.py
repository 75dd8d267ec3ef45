"""What every screen shares, and the dialogs that stand over them."""
