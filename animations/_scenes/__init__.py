"""One module a scene, with its model beside it where it has one."""
