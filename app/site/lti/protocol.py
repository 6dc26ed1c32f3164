"""pylti1p3, fitted to a site that keeps its state in a database and may get no cookies."""

from collections.abc import Mapping
from dataclasses import dataclass
from functools import lru_cache
from typing import Any, cast

import jwt
from jwcrypto.jwk import JWK
from pylti1p3.deep_link import DeepLink
from pylti1p3.deep_link_resource import DeepLinkResource
from pylti1p3.exception import LtiException, LtiKeyException, OIDCException
from pylti1p3.lineitem import LineItem
from pylti1p3.message_launch import MessageLaunch
from pylti1p3.oidc_login import OIDCLogin
from pylti1p3.registration import Registration
from pylti1p3.tool_config.dict import ToolConfDict

from ....generator.papers import Manifest
from ..coursework.passes import hashed, is_same, new_token
from ..coursework.store import Coursework
from ..database import Database
from .client import RefusalError
from .keysets import Keys, Keyset, keyset_of
from .platforms import Platform

# How far a platform's clock may be from ours. Brightspace's launches are not valid before the second of their making.
SKEW_SECONDS = 120
# A launch that has run out is taken for less time than that: its own lifetime, a minute or more, is already a margin.
_EXPIRY_SECONDS = 30


@lru_cache(maxsize=1)
def _loaded(stored: str) -> tuple[Any, str]:
    """Loading a private key takes far longer than signing with it."""
    key = JWK.from_json(stored)
    return key.get_op_key("sign"), key.export_to_pem().decode()


def _keys(database: Database) -> tuple[Any, str]:
    """The site's private and public keys. The first server to need them makes them for all."""
    store = Coursework(database)
    return _loaded(store.fact("key") or store.settle("key", JWK.generate(kty="RSA", size=2048).export_private()))


def public_key(database: Database) -> str:
    return _keys(database)[1]


def key_set(database: Database) -> dict[str, Any]:
    return {"keys": [Registration.get_jwk(public_key(database))]}


def _configuration(platform: Platform) -> ToolConfDict:
    own: Any = {"client_id": platform.client_id, "deployment_ids": platform.deployments.split()}
    own |= {
        "auth_login_url": platform.login_url,
        "auth_token_url": platform.token_url,
        "key_set_url": platform.keys_url,
        "auth_audience": platform.audience,
    }
    return ToolConfDict({platform.issuer: own})


def allowing_for_skew(message: Mapping[str, Any]) -> dict[str, Any]:
    """A message of ours, dated so that a platform whose clock differs from ours still takes it."""
    return {**message, "iat": message["iat"] - SKEW_SECONDS, "exp": message["exp"] + SKEW_SECONDS}


def signer(database: Database, platform: Platform) -> Registration:
    """The registration with the site's own keys."""
    private, public = _keys(database)
    registration = _configuration(platform).find_registration_by_issuer(platform.issuer)
    return registration.set_tool_private_key(private).set_tool_public_key(public)


@dataclass
class _Exchange:
    """Stands for the library's request, session and cookies. The caller keeps the state and checks it."""

    fields: Mapping[str, str]
    state: str = ""
    nonce: str = ""

    def get_param(self, key: str) -> str:
        return self.fields.get(key, "")

    def set_cookie(self, _name: str, state: str, _seconds: int) -> None:
        self.state = state

    def save_nonce(self, nonce: str) -> None:
        self.nonce = hashed(nonce)

    def check_nonce(self, nonce: str) -> bool:
        return is_same(hashed(nonce), self.nonce)


class _Login(OIDCLogin[Any, Any, Any, Any, Any]):
    def get_redirect(self, url: str) -> Any:
        return url

    def _generate_nonce(self) -> str:
        return new_token()


class _Launch(MessageLaunch[Any, Any, Any, Any]):
    def __init__(self, platform: Platform, exchange: _Exchange) -> None:
        super().__init__(exchange, _configuration(platform), session_service=exchange, cookie_service=exchange)
        self._keyset: Keyset = keyset_of(platform)

    def _verify(self, keys: Keys) -> None:
        assert self._registration is not None
        self._registration.set_key_set(cast(Any, keys))
        key, algorithm = self.get_public_key()
        # The nonce proves that it is fresh, so `iat` need not.
        options: Any = {"verify_aud": False, "verify_iat": False, "require": ["exp", "iat"]}
        token = self._get_id_token()
        jwt.decode(token, key, [algorithm], options | {"verify_nbf": False}, leeway=_EXPIRY_SECONDS)
        jwt.decode(token, key, [algorithm], options, leeway=SKEW_SECONDS)

    def validate_jwt_signature(self) -> "_Launch":
        keys = self._keyset.current()
        try:
            self._verify(keys)
        except (LtiKeyException, jwt.InvalidSignatureError):
            if (newer := self._keyset.newer_than(keys)) is None:
                raise
            self._verify(newer)
        return self

    def _get_request_param(self, key: str) -> str:
        return self._request.get_param(key)

    def validate_state(self) -> "_Launch":
        return self

    def save_launch_data(self) -> "_Launch":
        return self


def login(platform: Platform, fields: Mapping[str, str], launch_url: str) -> tuple[str, str, str]:
    """Where to send the browser, the state that will come back, and the hash of the nonce."""
    own = _Exchange(fields)
    try:
        url = _Login(own, _configuration(platform), session_service=own, cookie_service=own).get_redirect_object(
            launch_url
        )
    except OIDCException as error:
        raise RefusalError(f"{error}.") from None
    return str(url), own.state, own.nonce


def launch(platform: Platform, fields: Mapping[str, str], nonce: str) -> Mapping[str, Any]:
    """The claims of a message that this platform signed, for the login that was given this nonce."""
    try:
        claims: Mapping[str, Any] = _Launch(platform, _Exchange(fields, nonce=nonce)).validate().get_launch_data()
    except jwt.ImmatureSignatureError:
        raise RefusalError(f"It is not valid yet. The clock of {platform.name} is ahead of this site's.") from None
    except jwt.ExpiredSignatureError:
        raise RefusalError(f"It has expired, or the clock of {platform.name} is behind this site's.") from None
    except (LtiException, jwt.InvalidTokenError) as error:
        raise RefusalError(f"{str(error).rstrip('.')}.") from None
    except RefusalError:
        raise
    except Exception:
        # The library reads claims before it checks the signature, and raises what it happens to.
        raise RefusalError("It is not a launch from this learning system.") from None
    if claims.get("azp", platform.client_id) != platform.client_id:
        raise RefusalError("It was meant for another tool.")
    return claims


def deep_link(
    database: Database, platform: Platform, choosing: Mapping[str, Any], assignment: str, manifest: Manifest, url: str
) -> str:
    """The signed message that links to an assignment, with a gradebook column."""
    link = DeepLinkResource().set_title(manifest.title).set_url(url).set_custom_params({"assignment": assignment})
    if manifest.points:
        link.set_lineitem(LineItem().set_score_maximum(manifest.points).set_label(manifest.title))
    settings: Any = choosing
    own = DeepLink(signer(database, platform), choosing["deployment"], settings)
    message = {claim: value for claim, value in own.get_message_jwt([link]).items() if value is not None}
    return own.encode_jwt(allowing_for_skew(message))
