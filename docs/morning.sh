#!/bin/sh
# The whole morning. Every step runs, so the page is written even when there is an alert.
# The script ends with the first exit code that is not 0.
jar=${JAR:-/opt/bike-count/bike-count-all.jar}
table=${TABLE:-/data/bikes.delta}
hours=$table.hours
status=0

step() {
  java -jar "$jar" "$@"
  code=$?
  [ "$status" -ne 0 ] || status=$code
  return "$code"
}

step --target "$table" --source portal:counts --source portal:history --max-age 4
step --target "$hours" --source portal:counts --grain hour
step fill --target "$table" --mend
step check --target "$table" --alert-once 7 --max-age 4
step report --target "$table" --locations portal:loops
if [ "$(date +%u)" = "${VACUUM_DAY:-7}" ]; then
  for kept in "$table" "$hours" "$table.mended"; do
    step vacuum --target "$kept"
  done
fi
exit "$status"
