package bikecount.analysis;

import bikecount.access.TableOpener;
import bikecount.notes.TableNotes;
import bikecount.table.Table;
import java.io.IOException;
import java.util.List;
import org.apache.commons.collections4.ListUtils;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.jspecify.annotations.Nullable;

/** A table of counts with its notes, and their analysis, which runs when it is first asked. */
public record AnalysedTable(Table table, TableNotes notes, Analysis analysis) {
  /**
   * Refuses a damaged table, and notes that cannot be read.
   *
   * @param notes their file or URL, or null for the one beside the table
   */
  public static AnalysedTable open(TableOpener opener, @Nullable String notes) throws IOException {
    Table table = opener.openToRead().intact();
    Dataset<Row> rows = table.rows();
    TableNotes read = TableNotes.read(table.location(), rows, notes);
    return new AnalysedTable(table, read, new Analysis(rows, read.frame()));
  }

  /** Those of the notes, and any that the analysis has given since it was last asked. */
  public List<String> warnings() {
    return ListUtils.union(notes.warnings(), analysis.takeWarnings());
  }
}
