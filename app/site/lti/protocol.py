"""pylti1p3, fitted to a site that keeps its state in a database and may get no cookies."""

import time
from collections.abc import Mapping
from dataclasses import dataclass
from datetime import UTC, datetime
from functools import lru_cache
from typing import Any

import requests
from jwcrypto.jwk import JWK
from pylti1p3.assignments_grades import AssignmentsGradesService
from pylti1p3.deep_link import DeepLink
from pylti1p3.deep_link_resource import DeepLinkResource
from pylti1p3.exception import LtiException, LtiServiceException, OIDCException
from pylti1p3.grade import Grade
from pylti1p3.lineitem import LineItem
from pylti1p3.message_launch import MessageLaunch
from pylti1p3.oidc_login import OIDCLogin
from pylti1p3.registration import Registration
from pylti1p3.service_connector import ServiceConnector
from pylti1p3.tool_config.dict import ToolConfDict

from ....generator.papers import Manifest
from ..coursework.passes import hashed, is_same, new_token
from ..coursework.store import Coursework
from ..database import Database
from .platforms import Platform, is_loopback, origin_of

SCORE_SCOPE = "https://purl.imsglobal.org/spec/lti-ags/scope/score"
TIMEOUT_SECONDS = 10


class RefusalError(Exception):
    """Why a message was not believed, or a mark not taken. If it `is_general`, no other would fare better."""

    def __init__(self, why: str, is_general: bool = False) -> None:
        super().__init__(why[:300].replace("\x00", ""))
        self.is_general = is_general


class _Calls(requests.Session):
    """Goes to the platform's own addresses only, and follows no redirect."""

    def __init__(self, platform: Platform) -> None:
        super().__init__()
        self._origins, self.trust_env = platform.origins, not is_loopback(platform.token_url)
        # Canvas refuses a request with no agent. Without an `auth`, a .netrc file would replace the access token.
        self.headers["User-Agent"], self.auth = "Kingpost", lambda request: request

    def send(self, request: requests.PreparedRequest, **options: Any) -> requests.Response:
        if origin_of(url := request.url or "") not in self._origins:
            raise RefusalError(f"{origin_of(url) or url} is not among the learning system's registered addresses.")
        response = super().send(request, **options | {"timeout": TIMEOUT_SECONDS, "allow_redirects": False})
        if 300 <= response.status_code < 400:
            raise RefusalError(f"{url} redirects elsewhere. Register the address that it leads to.")
        return response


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
    }
    return ToolConfDict({platform.issuer: own})


def _signer(database: Database, platform: Platform) -> Registration:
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
    own = _Exchange(fields, nonce=nonce)
    with _Calls(platform) as calls:
        message = _Launch(
            own, _configuration(platform), session_service=own, cookie_service=own, requests_session=calls
        )
        # The nonce proves that it is fresh, and a platform's clock may be a little ahead.
        message.set_jwt_verify_options({"verify_aud": False, "verify_iat": False, "require": ["exp", "iat"]})
        try:
            claims: Mapping[str, Any] = message.validate().get_launch_data()
        except LtiException as error:
            raise RefusalError(f"{str(error).partition('Must be JSON')[0].rstrip('.')}.") from None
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
    own = DeepLink(_signer(database, platform), choosing["deployment"], settings)
    return own.encode_jwt({claim: value for claim, value in own.get_message_jwt([link]).items() if value is not None})


class Gradebook(ServiceConnector):
    """A platform's service for marks. It keeps its access token for as long as that lasts."""

    def __init__(self, database: Database, platform: Platform) -> None:
        super().__init__(_signer(database, platform), _Calls(platform))
        self._name, self._token, self._until = platform.name, "", 0.0

    def _get_cached_access_token(self, scope_key: str) -> str | None:
        return self._token if time.time() < self._until else None

    def _cache_access_token(self, scope_key: str, access_token: str, expires_in: float) -> None:
        self._token, self._until = access_token, time.time() + float(expires_in) - 30

    def send(self, line_item: str, subject: str, score: float | None, most: float) -> None:
        """With no score, the mark is cleared."""
        grade = Grade().set_user_id(subject).set_timestamp(datetime.now(UTC).isoformat(timespec="milliseconds"))
        if score is None:
            grade.set_activity_progress("Initialized").set_grading_progress("NotReady")
        else:
            grade.set_score_given(score).set_score_maximum(most)
            grade.set_activity_progress("Submitted").set_grading_progress("FullyGraded")
        has_token = False
        try:
            has_token = bool(self.get_access_token([SCORE_SCOPE]))
            AssignmentsGradesService(self, {"scope": [SCORE_SCOPE], "lineitem": line_item}).put_grade(grade)
        except LtiServiceException as error:
            what, status = "the mark" if has_token else "an access token", error.response.status_code
            raise RefusalError(f"{self._name} refused {what}, with HTTP {status}.", not has_token) from None
        except (ValueError, KeyError, TypeError):
            raise RefusalError(f"{self._name} gave a reply that cannot be read.", not has_token) from None
        except requests.exceptions.SSLError:
            raise RefusalError(f"The certificate of {self._name} is not trusted.", True) from None
        except requests.RequestException:
            raise RefusalError(f"{self._name} could not be reached.", True) from None

    def close(self) -> None:
        self._requests_session.close()
