package bikecount.cli;

import static java.util.stream.Collectors.joining;

import bikecount.io.Json;
import bikecount.io.Text;
import bikecount.load.LoadSummary;
import com.fasterxml.jackson.databind.JsonNode;
import java.util.ArrayList;
import java.util.List;

/** A load's summary, for a person and as JSON. */
final class LoadText {
  private static final int MOST_NAMED = 20;
  private static final List<String> JSON_FIELDS =
      List.of(
          "status",
          "target",
          "format",
          "version",
          "read",
          "flagged",
          "rejected",
          "accepted",
          "reasons",
          "inserted",
          "updated",
          "deleted",
          "unchanged",
          "rows",
          "warnings",
          "grain",
          "first_date",
          "last_date",
          "incomplete");

  private LoadText() {}

  static JsonNode json(LoadSummary summary) {
    return Json.inOrder(summary, JSON_FIELDS);
  }

  static List<String> lines(LoadSummary summary) {
    List<String> lines = new ArrayList<>();
    lines.add(
        Text.format(
            "Read %s: %,d accepted, %,d flagged, %,d rejected.%s",
            Text.plural(summary.read(), "row"),
            summary.accepted(),
            summary.flagged(),
            summary.rejected(),
            dates(summary)));
    if (summary.incomplete() > 0) {
      lines.add(
          "Partial days: "
              + Text.plural(summary.incomplete(), "accepted row")
              + " without all 24 hours.");
    }
    if (summary.rejected() > 0) {
      String reasons =
          summary.reasons().entrySet().stream()
              .map(reason -> Text.number(reason.getValue()) + " " + reason.getKey())
              .collect(joining(", "));
      lines.add(
          "Rejected: " + reasons + ". " + summary.table().status().rejectsHint(summary.target()));
    }
    List<String> leftOut = summary.loopsLeftOut();
    if (!leftOut.isEmpty()) {
      lines.add(
          "No row was accepted for %s of the last date: %s."
              .formatted(Text.plural(leftOut.size(), "loop"), Text.some(leftOut, MOST_NAMED)));
    }
    lines.add(TableText.of(summary.target(), summary.table()));
    return lines;
  }

  private static String dates(LoadSummary summary) {
    String first = summary.firstDate();
    if (first == null) {
      return "";
    }
    return first.equals(summary.lastDate())
        ? " Date: " + first + "."
        : " Dates: " + first + " to " + summary.lastDate() + ".";
  }
}
