package bikecount.report;

import static java.nio.charset.StandardCharsets.UTF_8;

import bikecount.analysis.faults.Fault;
import bikecount.analysis.growth.Index;
import bikecount.analysis.growth.Movement;
import bikecount.analysis.growth.YearComparison;
import bikecount.io.Json;
import bikecount.io.Text;
import bikecount.notes.Note;
import com.fasterxml.jackson.annotation.JsonIgnore;
import com.fasterxml.jackson.annotation.JsonProperty;
import com.fasterxml.jackson.annotation.JsonValue;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.json.JsonMapper;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.apache.commons.lang3.StringUtils;
import org.jspecify.annotations.Nullable;

/**
 * The page's figures as its scripts take them. The records of the analysis and the notes know
 * nothing of JSON, so what they give or hide is said here.
 */
final class PageJson {
  /** Of a list of faults or loops. */
  private static final int MAX_LISTED = 500;

  private static final int MAX_BYTES = 4_500_000;

  /** The notes get whatever room the streets leave, and at least this much. */
  private static final int LEAST_BYTES_FOR_NOTES = 1_000_000;

  private static final int MAX_NAME = 60;
  private static final int MAX_COMMENT = 500;

  interface FaultShape {
    @JsonProperty
    Fault.Lately lately();

    @JsonProperty
    @Nullable Double error();
  }

  interface IndexYearShape {
    @JsonIgnore
    Map<Integer, Double> byMonth();

    @JsonProperty
    List<Integer> months();

    @JsonProperty("verdict")
    Movement movement();

    @JsonProperty
    List<Long> rounded();
  }

  interface ComparisonShape {
    @JsonProperty
    double change();

    @JsonProperty
    long percent();

    @JsonProperty("verdict")
    Movement movement();
  }

  interface NoteShape {
    @JsonIgnore
    String loops();
  }

  interface NoteKindShape {
    @JsonValue
    String word();
  }

  private static final JsonMapper MAPPER =
      Json.builder()
          .addMixIn(Fault.class, FaultShape.class)
          .addMixIn(Index.Entry.class, IndexYearShape.class)
          .addMixIn(YearComparison.class, ComparisonShape.class)
          .addMixIn(Note.class, NoteShape.class)
          .addMixIn(Note.Kind.class, NoteKindShape.class)
          .build();

  private PageJson() {}

  /** Cut to the page's budget, and safe within a script element. */
  static String of(Page page, Consumer<String> warn) {
    ObjectNode figures = MAPPER.valueToTree(page);
    for (String list : List.of("/checkup/repairs", "/checkup/longSilent", "/checkup/onlyZeros")) {
      cutList(figures.at(list));
    }
    for (String name : List.of("label", "street", "name", "direction", "value")) {
      cutTexts(figures, name, MAX_NAME);
    }
    cutTexts(figures, "comment", MAX_COMMENT);
    // The count takes its own room first.
    figures.put("notesLeftOut", Integer.MAX_VALUE);
    int notesLeftOut = dropLastNotes(figures);
    figures.put("notesLeftOut", notesLeftOut);
    if (notesLeftOut > 0) {
      warn.accept(
          "The page has no room for the last %s. They still apply to its figures."
              .formatted(Text.plural(notesLeftOut, "note")));
    }
    dropQuietestStreets(figures);
    return text(figures);
  }

  private static void cutList(JsonNode list) {
    while (list instanceof ArrayNode items && items.size() > MAX_LISTED) {
      items.remove(items.size() - 1);
    }
  }

  private static void cutTexts(ObjectNode figures, String field, int length) {
    for (JsonNode parent : figures.findParents(field)) {
      if (parent.get(field).isTextual()) {
        ((ObjectNode) parent)
            .put(field, StringUtils.abbreviate(parent.get(field).asText(), length));
      }
    }
  }

  /** Gives how many it drops. */
  private static int dropLastNotes(ObjectNode figures) {
    ArrayNode notes = figures.withArray("notes");
    int size = bytes(notes);
    int room = Math.max(LEAST_BYTES_FOR_NOTES, MAX_BYTES - (bytes(figures) - size));
    int dropped = 0;
    while (size > room) {
      size -= bytes(notes.remove(notes.size() - 1)) + 1;
      dropped++;
    }
    return dropped;
  }

  private static int bytes(JsonNode part) {
    return text(part).getBytes(UTF_8).length;
  }

  /** The overview's budgets suit usual counts. Larger ones cost the page its quietest streets. */
  private static void dropQuietestStreets(ObjectNode figures) {
    ArrayNode streets = figures.withArray("streets");
    int excess = bytes(figures) - MAX_BYTES;
    while (excess > 0 && streets.size() > 1) {
      excess -= text(streets.remove(streets.size() - 1)).length();
    }
  }

  /** Without a "<", no label can end the script element that holds it. */
  private static String text(JsonNode figures) {
    return figures.toString().replace("<", "\\u003c");
  }
}
