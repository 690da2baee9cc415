"""Encrypting a stored value with SECRET_KEY, by Fernet."""

import base64
import hashlib
import json
from typing import Any

from cryptography.fernet import Fernet, InvalidToken

from storage.errors import SecretKeyError

FIELD = "$fernet"
"""An encrypted value is stored as {"$fernet": "KEY_ID:TOKEN"}. No plain value is an object with this field."""
KEY_ID_LENGTH = 8


class Keys:
    """The first key encrypts, and all of them decrypt. With none, values are stored as they are."""

    def __init__(self, secret_key: str = "") -> None:
        """Takes keys separated by commas or spaces. Raises ValueError if one is no Fernet key."""
        self._by_id: dict[str, Fernet] = {}
        url_safe = secret_key.replace("+", "-").replace("/", "_")  # openssl writes the other base64 alphabet
        for key in url_safe.replace(",", " ").split():
            fernet = Fernet(key)
            self._by_id[hashlib.sha256(base64.urlsafe_b64decode(key)).hexdigest()[:KEY_ID_LENGTH]] = fernet
        self.newest_id = next(iter(self._by_id), None)

    def encrypt(self, value: Any) -> Any:
        if value is None or self.newest_id is None:
            return value
        token = self._by_id[self.newest_id].encrypt(json.dumps(value).encode())
        return {FIELD: f"{self.newest_id}:{token.decode()}"}

    def decrypt(self, stored: Any) -> Any:
        if not (isinstance(stored, dict) and FIELD in stored):
            return stored  # written before there was a key
        key_id, _, token = stored[FIELD].partition(":")
        self.require(key_id)
        try:
            return json.loads(self._by_id[key_id].decrypt(token))
        except InvalidToken:
            raise SecretKeyError("An encrypted value in the database is damaged. Restore a backup.") from None

    def require(self, key_id: str) -> None:
        if not self._by_id:
            raise SecretKeyError(
                "The database is encrypted, and SECRET_KEY holds no key. Set it to the database's key."
            )
        if key_id not in self._by_id:
            raise SecretKeyError(
                "SECRET_KEY lacks a key that the database is encrypted with. "
                "Put that key back, after any newer one: SECRET_KEY=NEW,OLD"
            )
