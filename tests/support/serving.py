"""The whole service inside the test's process, and a client of its HTTP interface."""

import json
import threading
import urllib.error
import urllib.request
from contextlib import contextmanager

from firmware_py.site.installation import load_installation
from loadmon.service import Service
from tests.support.running import PIN
from tests.support.waiting import until


@contextmanager
def serving(site):
    stop = threading.Event()
    with Service(load_installation(site)) as service:
        loop = threading.Thread(target=service.run_until, args=[stop])
        loop.start()
        try:
            yield service
        finally:
            stop.set()
            loop.join()


class Client:
    def __init__(self, url, name=None, tls=None):
        handlers = urllib.request.ProxyHandler({}), urllib.request.HTTPSHandler(context=tls)
        self.url, self.csrf = url, ""
        self._opener = urllib.request.build_opener(*handlers, urllib.request.HTTPCookieProcessor())
        if name:
            self.csrf = self.post("/session", name=name, secret=PIN)["csrf"]

    def ask(self, path, body=None, **headers):
        """The status, and the answer as JSON or as bytes."""
        data = body if body is None or isinstance(body, bytes) else json.dumps(body).encode()
        headers = {"Content-Type": "application/json", "X-CSRF-Token": self.csrf} | headers
        try:
            response = self._opener.open(urllib.request.Request(f"{self.url}api/v1{path}", data, headers), timeout=60)
        except urllib.error.HTTPError as error:
            response = error
        with response:
            self.headers, answer = response.headers, response.read()
            return response.status, json.loads(answer) if "json" in response.headers["Content-Type"] else answer

    def _done(self, status, answer):
        assert status == 200, answer
        return answer

    def get(self, path):
        return self._done(*self.ask(path))

    def post(self, path, /, **body):
        return self._done(*self.ask(path, body))

    def await_state(self, holds):
        return until(lambda: holds(state := self.get("/state")) and state)

    def depart(self, verdict="pass", **form):
        form = {"revision": self.get("/loading")["revision"], "cargo_confirmed": True, "doors_shut": True} | form
        if form.setdefault("draughts_m", {"aft": 3.02, "fwd": 3.02}):
            self.post("/draughts", draughts_m=form["draughts_m"])
        return self.ask("/departures", {"form": form, "verdict": verdict, "secret": PIN})
