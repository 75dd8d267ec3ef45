"""Why a rope came to harm: the likely causes of what was found, and what to put right."""
