package bikecount.analysis;

import static org.apache.spark.sql.functions.col;
import static org.apache.spark.sql.functions.count;
import static org.apache.spark.sql.functions.lit;
import static org.apache.spark.sql.functions.sum;
import static org.apache.spark.sql.functions.unix_date;
import static org.apache.spark.sql.functions.when;

import bikecount.analysis.grid.Count;
import bikecount.analysis.grid.Grid;
import bikecount.io.Text;
import bikecount.model.Counts;
import bikecount.notes.BuiltInNotes;
import bikecount.notes.Note;
import bikecount.notes.NotesFrame;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.util.CollectionAccumulator;
import org.jspecify.annotations.Nullable;

/**
 * The one task that gets the whole city: a row for each loop and date, and one for each of the
 * user's notes.
 *
 * @param warnings carries the city's warnings to the driver
 */
record CityTask(BuiltInNotes builtIn, CollectionAccumulator<String> warnings)
    implements Serializable {
  /** How many hours a row sums, or zero in a table by day. */
  private static final String HOURS = "hours";

  /** The column that holds a note, in a row that has nothing else. */
  private static final String NOTE = "note";

  /**
   * The task's rows, in one partition behind one shuffle. A row that is no count loses its loop.
   */
  static Dataset<Row> input(Dataset<Row> counts, @Nullable Dataset<Row> notes) {
    Dataset<Row> rows =
        byDay(counts.withColumn(Counts.LOOP, when(Counts.isCount(), col(Counts.LOOP))))
            .select(
                col(Counts.LOOP).cast("string"),
                col(Counts.LABEL).cast("string"),
                col(Counts.HOLIDAY).cast("string"),
                unix_date(col(Counts.DATE)).as(Counts.DATE),
                col(Counts.TOTAL).cast("long"),
                col(HOURS).cast("int"));
    if (!isByHour(counts)) {
      rows = rows.repartition(1);
    }
    if (notes != null) {
      rows = rows.unionByName(notes.select(NotesFrame.packed(notes).as(NOTE)), true);
    }
    return rows.coalesce(1);
  }

  private static Dataset<Row> byDay(Dataset<Row> counts) {
    if (!isByHour(counts)) {
      return counts.withColumn(HOURS, lit(0));
    }
    return counts
        .groupBy(Counts.LOOP, Counts.DATE, Counts.LABEL, Counts.HOLIDAY)
        .agg(sum(Counts.TOTAL).as(Counts.TOTAL), count(lit(1)).as(HOURS));
  }

  private static boolean isByHour(Dataset<Row> counts) {
    return List.of(counts.columns()).contains(Counts.HOUR);
  }

  City analyse(Iterator<Row> rows) {
    City city = City.of(grid(rows));
    city.warnings().forEach(warnings::add);
    return city;
  }

  private Grid grid(Iterator<Row> rows) {
    Map<Count.Texts, Count.Texts> sharedTexts = new HashMap<>();
    List<Count> counts = new ArrayList<>();
    Map<Long, Note> notes = new TreeMap<>();
    CitySize size = new CitySize(Runtime.getRuntime().maxMemory());
    long unusable = 0;
    while (rows.hasNext()) {
      Row row = rows.next();
      if (row.getAs(Counts.LOOP) != null) {
        Count count = countIn(row, sharedTexts);
        if (size.add(count)) {
          counts.add(count);
        }
      } else if (row.getAs(HOURS) != null) {
        unusable += Math.max(1, row.<Integer>getAs(HOURS));
      } else {
        Row packed = row.getAs(NOTE);
        notes.put(NotesFrame.position(packed), NotesFrame.note(packed));
      }
    }
    if (unusable > 0) {
      warnings.add(
          "Left out %s with no loop, a missing or negative total, or a date outside 1970 to 2099."
              .formatted(Text.plural(unusable, "row")));
    }
    size.requireRoom();
    return Grid.of(counts, builtIn.before(List.copyOf(notes.values()), size.loops()));
  }

  private static Count countIn(Row row, Map<Count.Texts, Count.Texts> sharedTexts) {
    Count.Texts texts =
        new Count.Texts(row.getAs(Counts.LOOP), row.getAs(Counts.LABEL), row.getAs(Counts.HOLIDAY));
    return new Count(
        sharedTexts.computeIfAbsent(texts, first -> first),
        row.<Integer>getAs(Counts.DATE),
        row.<Long>getAs(Counts.TOTAL),
        row.<Integer>getAs(HOURS));
  }
}
