"""Reading and sending the forms of the instructor's pages, as a browser with no script would."""

import html
import re
import threading
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass


@dataclass(frozen=True)
class Form:
    address: str
    fields: dict[str, str]

    def send(self, person, server="", **typed):
        return person.post(server + self.address, data=self.fields | typed)

    def send_at_once(self, person, servers, **typed):
        barrier = threading.Barrier(len(servers))

        def send(server):
            barrier.wait()
            return self.send(person, server, **typed)

        with ThreadPoolExecutor(len(servers)) as pool:
            return list(pool.map(send, servers))


def words(page):
    """The text of a page or a response, with single spaces."""
    return " ".join(html.unescape(re.sub("<.*?>", " ", getattr(page, "text", page))).split())


def form_on(person, path, button, **hidden):
    """The first form on the page with this button and these hidden fields, as it is filled in."""
    page = person.see(person.within(path))
    for address, inside in re.findall(r'<form method="post" action="(.*?)"(.*?)</form>', page, re.DOTALL):
        fields = {
            name: html.unescape(text) for name, text in re.findall(r'<input [^>]*name="(\w+)" value="(.*?)"', inside)
        }
        if button in words(inside) and hidden.items() <= fields.items():
            return Form(html.unescape(address), fields)
    raise AssertionError(f"{path} has no form with the button {button}.")


def record(person):
    """The record's entries from the newest, each as its text and its link."""
    rows = re.findall(
        r'<li><span class="what"><a href="(.*?)"(.*?)</li>', person.see(person.within("/record")), re.DOTALL
    )
    return [(words(f"<a{inside}"), html.unescape(link)) for link, inside in rows]


def signed_in(course, name, password):
    person = course.person()
    person.page = person.post("/instructor/sign-in", data={"name": name, "password": password})
    return person
