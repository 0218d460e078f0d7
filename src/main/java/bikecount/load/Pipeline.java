package bikecount.load;

import bikecount.extract.export.Source;
import bikecount.table.Transaction;
import java.io.IOException;

/** The trip of a row from an open source into an open table. The main class has it. */
public interface Pipeline {
  LoadSummary run(Source source, Transaction transaction, LoadRequest request) throws IOException;
}
