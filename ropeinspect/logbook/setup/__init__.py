"""Setting a ship up: ready-made gear, more ropes like one, and tidying its positions."""
