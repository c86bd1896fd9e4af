"""The OpenAPI description, made from the routes themselves."""

import re
from collections.abc import Sequence
from typing import Any

import msgspec

from loadcalc.base.version import __version__
from web_ui.api import Download, Route
from web_ui.routes.session import SignedIn, Who

LANGUAGE = {"name": "lang", "in": "query", "schema": {"enum": ["en", "vi"], "default": "en"}}
REFUSAL = {
    "description": "401 not signed in, 403 not allowed, 409 changed by someone else, 422 bad input, 429 or 503 wait",
    "content": {"application/json": {"schema": {"type": "object", "properties": {"error": {"type": "string"}}}}},
}


def describe(title: str, routes: Sequence[Route], cookie: str) -> dict[str, Any]:
    plain = {Download: dict, SignedIn: Who, type(None): dict}
    kinds = [kind for route in routes for kind in (route.takes or dict, plain.get(route.gives, route.gives))]
    schemas, components = msgspec.json.schema_components(kinds, ref_template="#/components/schemas/{name}")
    for component in components.values():
        properties = component.get("properties", {})
        component["properties"] = {name: each for name, each in properties.items() if not name.startswith("_")}
    paths: dict[str, dict[str, Any]] = {}
    for route, takes, gives in zip(routes, schemas[::2], schemas[1::2], strict=True):
        path = re.sub(r"<(\w+)>", r"{\1}", route.path)
        content = (
            {"application/octet-stream": {}} if route.gives is Download else {"application/json": {"schema": gives}}
        )
        operation: dict[str, Any] = {
            "summary": route.handler.__doc__,
            "parameters": [LANGUAGE],
            "responses": {"200": {"description": "Done", "content": content}, "default": REFUSAL},
        }
        if route.method == "POST":
            operation["requestBody"] = {"required": True, "content": {"application/json": {"schema": takes}}}
        elif route.takes:
            for name, schema in components[takes["$ref"].rpartition("/")[2]]["properties"].items():
                in_path = f"{{{name}}}" in path
                parameter = {"name": name, "in": "path" if in_path else "query", "required": in_path, "schema": schema}
                operation["parameters"].append(parameter)
        if route.roles:
            operation |= {"security": [{"session": [], "csrf": []}], "x-roles": list(route.roles)}
        paths.setdefault(path, {})[route.method.lower()] = operation
    security = {
        "session": {"type": "apiKey", "in": "cookie", "name": cookie},
        "csrf": {"type": "apiKey", "in": "header", "name": "X-CSRF-Token"},
    }
    description = {
        "openapi": "3.1.0",
        "info": {"title": title, "version": __version__},
        "paths": paths,
        "components": {"schemas": components, "securitySchemes": security},
    }
    return dict(msgspec.to_builtins(description, enc_hook=str))
