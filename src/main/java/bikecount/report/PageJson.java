package bikecount.report;

import static java.nio.charset.StandardCharsets.UTF_8;

import bikecount.analysis.faults.Fault;
import bikecount.analysis.growth.Index;
import bikecount.analysis.growth.Movement;
import bikecount.analysis.growth.YearComparison;
import bikecount.io.Json;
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
import org.apache.commons.lang3.StringUtils;

/**
 * The page's figures as its scripts take them. The records of the analysis and the notes know
 * nothing of JSON, so what they give or hide is said here.
 */
final class PageJson {
  /** Of a list of faults, loops or notes. */
  private static final int MAX_LISTED = 500;

  private static final int MAX_BYTES = 4_500_000;
  private static final int MAX_NAME = 60;
  private static final int MAX_COMMENT = 500;

  interface FaultShape {
    @JsonProperty
    Fault.Lately lately();

    @JsonProperty
    long bikesADay();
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
  static String of(Page page) {
    ObjectNode figures = MAPPER.valueToTree(page);
    for (String list : List.of("/checkup/repairs", "/checkup/longSilent", "/notes")) {
      cutList(figures.at(list));
    }
    for (String name : List.of("label", "street", "name", "direction", "value")) {
      cutTexts(figures, name, MAX_NAME);
    }
    cutTexts(figures, "comment", MAX_COMMENT);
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

  /** The overview's budgets suit usual counts. Larger ones cost the page its quietest streets. */
  private static void dropQuietestStreets(ObjectNode figures) {
    ArrayNode streets = figures.withArray("streets");
    int excess = text(figures).getBytes(UTF_8).length - MAX_BYTES;
    while (excess > 0 && streets.size() > 1) {
      excess -= text(streets.remove(streets.size() - 1)).length();
    }
  }

  /** Without a "<", no label can end the script element that holds it. */
  private static String text(JsonNode figures) {
    return figures.toString().replace("<", "\\u003c");
  }
}
