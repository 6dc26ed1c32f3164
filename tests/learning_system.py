"""A learning system on loopback. lti1p3platform makes and checks every message; this only serves it."""

import html
import json
import threading
from collections import defaultdict
from functools import cache
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer
from urllib.parse import parse_qsl, urlsplit

from jwcrypto.jwk import JWK
from lti1p3platform.ltiplatform import LTI1P3PlatformConfAbstract
from lti1p3platform.message_launch import LTIAdvantageMessageLaunchAbstract
from lti1p3platform.oidc_login import OIDCLoginAbstract
from lti1p3platform.registration import Registration
from lti1p3platform.request import Request
from lti1p3platform.score import UpdateScoreStatus
from lti1p3platform.service_connector import AssignmentsGradesService

CLAIM = "https://purl.imsglobal.org/spec/lti/claim/"
VOCABULARY = "http://purl.imsglobal.org/vocab/lis/v2/"


@cache
def key(_name):
    return JWK.generate(kty="RSA", size=2048)


class _Registration(Registration):
    def get_kid(self):
        """From the public key, which is far quicker to load."""
        return self.get_jwks()[0]["kid"]


class _Configuration(LTI1P3PlatformConfAbstract):
    def init_platform_config(self, registration):
        self._registration = registration

    def get_registration_by_params(self, **_):
        return self._registration


class _Request(Request):
    def build_metadata(self, request):
        return request


class _Login(OIDCLoginAbstract):
    def set_lti_message_hint(self, hint):
        self._lti_message_hint = hint

    def get_redirect(self, url):
        return url


class _Launch(LTIAdvantageMessageLaunchAbstract):
    def render_launch_form(self, launch_data, **_):
        return launch_data


class _Grades(AssignmentsGradesService):
    def update_score(self, line_item_id, score):
        self.scores.append((line_item_id, score))
        return UpdateScoreStatus.SUCCESS


_Grades.__abstractmethods__ = frozenset()


class LearningSystem:
    """It is called localhost, so that to a browser it is another site than the tool at 127.0.0.1.

    `replies` holds, by the last word of a path, answers to give before the usual one: (status, body, headers).
    """

    def __init__(self, tool):
        self.scores, self.links, self.clicks, self.calls, self.port = [], [], [], [], 0
        self.replies, self.assertions = defaultdict(list), []
        self.start()
        self.address = f"http://localhost:{self.port}"
        self.registration = _Registration().set_iss(self.address).set_client_id("kingpost").set_deployment_id("1")
        self.sign_with("platform")
        self.configuration = _Configuration(registration=self.registration)
        self.point_at(tool)

    def sign_with(self, name):
        self.registration.set_platform_private_key(key(name).get_op_key("sign"))
        self.registration.set_platform_public_key(key(name).export_to_pem().decode())

    def point_at(self, tool):
        launch = f"{tool}/lti/launch"
        self.registration.set_oidc_login_url(f"{tool}/lti/login").set_tool_key_set_url(f"{tool}/lti/keys")
        self.registration.set_launch_url(launch).set_deeplink_launch_url(launch)

    @property
    def details(self):
        """What an administrator copies into the tool."""
        urls = {name: f"{self.address}/{name}" for name in ("login_url", "token_url", "keys_url")}
        own = {"name": "The LMS", "issuer": self.address, "addresses": self.address}
        return own | urls | {"client_id": "kingpost", "deployments": "1"}

    @property
    def gradebook(self):
        return {own["userId"]: (own.get("scoreGiven"), own.get("scoreMaximum")) for _, own in self.scores}

    def column(self, item):
        """The marks in one column: `out` in the course `statics`, and `COURSE-out` in any other."""
        return {score["userId"]: score.get("scoreGiven") for name, score in self.scores if name == item}

    def click(self, user, role="membership#Learner", course="statics", assignment="out", claims=None, **person):
        """The address at which the tool's login begins. With no assignment, it is to choose one."""
        self.clicks.append((user, role, course, assignment, claims or {}, person))
        login = _Login(None, self.configuration)
        login.set_lti_message_hint(str(len(self.clicks)))
        return login.initiate_login(user)

    def _launch(self, query):
        user, role, course, assignment, claims, person = self.clicks[int(query["lti_message_hint"]) - 1]
        launch = _Launch(_Request({"get_data": query}), self.configuration)
        launch.set_user_data(user, [VOCABULARY + own for own in role.split()], **person)
        launch.set_extra_claims({f"{CLAIM}context": {"id": course, "title": course.title()}})
        if assignment is None:
            launch.set_dl(f"{self.address}/chosen", extra_data={"kept": "as given"})
        else:
            launch.set_resource_link_claim("link-1")
            item = assignment if course == "statics" else f"{course}-{assignment}"
            launch.set_ags(f"{self.address}/items", f"{self.address}/items/{item}?type=2")
            launch.set_extra_claims({f"{CLAIM}custom": {"assignment": assignment}})
        launch.set_extra_claims(claims)
        sent = launch.lti_launch()
        boxes = "".join(f'<input type="hidden" name="{name}" value="{sent[name]}">' for name in ("state", "id_token"))
        form = f'<form method="post" action="{sent["launch_url"]}">{boxes}</form>'
        return f"{form}<script>document.forms[0].submit()</script>"

    def _answer(self, path, query, headers, body):
        self.calls.append(path)
        if path == "/token_url":
            self.assertions.append(dict(parse_qsl(body))["client_assertion"])
        if waiting := self.replies[path.rpartition("/")[2]]:
            return waiting.pop(0)
        if path == "/keys_url":
            return 200, self.configuration.get_jwks()
        if path == "/token_url":
            return 200, self.configuration.get_access_token(dict(parse_qsl(body)))
        if path == "/login_url":
            return 200, self._launch(query)
        if path == "/chosen":
            self.links += self.configuration.validate_deeplinking_resp(dict(parse_qsl(body)))
            return 200, "<p>The link was added.</p>"
        if path == "/course":
            frame = (
                f'<iframe title="Tool" src="{html.escape(query["tool"])}" style="width: 100%; height: 95vh; border: 0">'
            )
            return 200, f'<meta name="viewport" content="width=device-width"><body style="margin: 0">{frame}</iframe>'
        if path.endswith("/scores") and query == {"type": "2"}:
            if refusal := self.refuse_score(json.loads(body)):
                return refusal
            request = _Request({"method": "POST", "headers": headers, "json": json.loads(body)})
            grades = _Grades(request, self.configuration, f"{self.address}/items")
            grades.scores = self.scores
            return grades.handle_resp(grades.handle_update_score, line_item_id=path.split("/")[2]).code, ""
        return 404, ""

    def refuse_score(self, _score):
        """A test may put a stricter gradebook's rule in this method's place."""

    def start(self):
        answer = self._answer

        class Handler(BaseHTTPRequestHandler):
            def do_GET(self):
                url, body = urlsplit(self.path), self.rfile.read(int(self.headers.get("content-length", 0))).decode()
                status, reply, *headers = answer(url.path, dict(parse_qsl(url.query)), self.headers, body)
                self.send_response(status)
                self.send_header("content-type", "text/html" if isinstance(reply, str) else "application/json")
                for name, value in dict(*headers).items():
                    self.send_header(name, value)
                self.end_headers()
                self.wfile.write((reply if isinstance(reply, str) else json.dumps(reply)).encode())

            def do_POST(self):
                self.do_GET()

            def log_message(self, *_):
                pass

        self.server = ThreadingHTTPServer(("127.0.0.1", self.port), Handler)
        self.port = self.server.server_port
        threading.Thread(target=self.server.serve_forever, args=(0.02,), daemon=True).start()

    def stop(self):
        self.server.shutdown()
        self.server.server_close()
