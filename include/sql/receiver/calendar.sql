SELECT sandbox, holidays FROM landing.calendar();
