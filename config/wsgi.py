from django.core.wsgi import get_wsgi_application

from config.bootstrap import prepare
from config.warming import warm_up_in_background

prepare()
application = get_wsgi_application()
warm_up_in_background()
