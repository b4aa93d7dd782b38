"""The compiled parts. Each says what it requires, and checks nothing. Glossary: docs/reference/engine.md."""
