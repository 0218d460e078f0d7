package bikecount.io;

import java.io.IOException;
import org.apache.hadoop.fs.Path;

/** A file that is kept beside a table, under the table's name and a suffix. */
public interface SideFile {
  String REJECTS = ".rejects.csv";

  String ALERTS = ".alerts.json";
  String NOTES = ".notes.csv";

  String LOCATIONS = ".locations.csv";

  String suffix();

  /** Writes the content to a new file in this folder, which the caller then moves into place. */
  Path writeDraft(Path folder) throws IOException;
}
