package bikecount.analysis;

import static java.util.stream.Collectors.toSet;
import static org.apache.spark.sql.functions.col;
import static org.apache.spark.sql.functions.unix_date;

import bikecount.model.BuiltInNotes;
import bikecount.model.Counts;
import bikecount.model.Note;
import bikecount.model.Notes;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.apache.commons.collections4.ListUtils;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Row;
import org.apache.spark.util.CollectionAccumulator;

/**
 * The one task that gets the whole city: a row for each loop and date, and one for each of the
 * user's notes.
 *
 * @param warnings carries the city's warnings to the driver
 */
record CityTask(BuiltInNotes builtIn, CollectionAccumulator<String> warnings)
    implements Serializable {
  static final String HOURS = "hours";

  /** The column that holds a note, in a row that has no loop. */
  static final String NOTE = "note";

  /** What a row has of a count. It is read by position, since there may be millions. */
  static final List<Column> COUNT_COLUMNS =
      List.of(
          col(Counts.LOOP).cast("string"),
          col(Counts.LABEL).cast("string"),
          col(Counts.HOLIDAY).cast("string"),
          unix_date(col(Counts.DATE)).as(Counts.DATE),
          col(Counts.TOTAL).cast("long"),
          col(HOURS).cast("int"));

  City analyse(Iterator<Row> rows) {
    City city = City.of(grid(rows));
    city.warnings().forEach(warnings::add);
    return city;
  }

  private Grid grid(Iterator<Row> rows) {
    Map<Count.Texts, Count.Texts> known = new HashMap<>();
    List<Count> counts = new ArrayList<>();
    Map<Long, Note> notes = new TreeMap<>();
    while (rows.hasNext()) {
      Row row = rows.next();
      if (row.isNullAt(0)) {
        Row packed = row.getAs(NOTE);
        notes.put(NotesFrame.position(packed), NotesFrame.note(packed));
      } else {
        Count.Texts texts = new Count.Texts(row.getString(0), row.getString(1), row.getString(2));
        Count.Texts shared = known.computeIfAbsent(texts, first -> first);
        counts.add(new Count(shared, row.getInt(3), row.getLong(4), row.getInt(5)));
      }
    }
    Set<String> loops = known.keySet().stream().map(Count.Texts::loop).collect(toSet());
    return Grid.of(counts, withBuiltIn(List.copyOf(notes.values()), loops));
  }

  private Notes withBuiltIn(List<Note> given, Set<String> loops) {
    List<Note> own = builtIn.withoutCopies(given);
    return Notes.of(ListUtils.union(builtIn.leftBy(own).about(loops::contains).notes(), own));
  }
}
