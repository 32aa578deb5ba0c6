import calendar
from datetime import date, datetime, timedelta, timezone
d = datetime.strptime(input(), "%Y-%m-%d %H:%M")
print((d + timedelta(days=400)).strftime("%A %d %B %Y, %I:%M %p, week %U, day %j"))
print(date(2100, 3, 1) - date(1900, 2, 28), datetime.fromtimestamp(2**33, timezone.utc))
print(date.today().year > 2020, d.timestamp(), d.strftime("%-d/%-m %c"))
print(calendar.month(2024, 2))
