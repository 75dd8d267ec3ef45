"""One rope's recommendation: the page to sign, its evidence and its working."""
