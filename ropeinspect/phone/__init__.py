"""The round on a phone: its page, the server that hands it out, and the results that come back."""
