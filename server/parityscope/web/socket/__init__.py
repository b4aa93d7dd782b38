"""The socket: a page's connection, its requests, and the worker that answers them."""
