"""The database's migrations, run by `database.Database.upgrade`."""
