"""Why the database cannot be used. No message holds stored data, a password or a key."""


class StorageError(Exception):
    """The message is a clause, to follow "Can't use the database:"."""


class SecretKeyError(StorageError):
    """Something stored cannot be decrypted. The message is a whole line, with the next step."""
