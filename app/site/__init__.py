"""The site. `application.make_application` builds it, and `serving.serve` runs it.

All that matters is in the database (`store`). Each of `browsing`, `practising` and `previewing` has its own `ROUTES`.
`views` turns an attempt into what the problem page shows; that page takes its endpoints from itself and uses no cookie.
Marked work is in `coursework`, `teaching` and `lti`, and the `clerk` does its background work.
"""
