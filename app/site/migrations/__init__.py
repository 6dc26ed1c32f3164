"""The database's migrations, run by `store.Store.upgrade`."""
