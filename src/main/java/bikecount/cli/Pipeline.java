package bikecount.cli;

import bikecount.extract.Source;
import bikecount.model.LoadRequest;
import bikecount.sync.Summary;
import bikecount.table.Transaction;
import java.io.IOException;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;

/** The work of the main class, which the command line is given to run. */
public record Pipeline(Load load, Fill fill) {
  public interface Load {
    Summary run(Source source, Transaction transaction, LoadRequest request) throws IOException;
  }

  public interface Fill {
    Dataset<Row> apply(Dataset<Row> counts, int maxGap);
  }
}
