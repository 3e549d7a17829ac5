"""One module or folder per view. ``icepoint_app.site.shell.VIEWS`` lists those of the site."""
