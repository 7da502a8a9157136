package org.undercount.io.table.format.parquet;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import net.jpountz.lz4.LZ4Factory;
import org.apache.hadoop.conf.Configuration;
import org.apache.parquet.bytes.BytesInput;
import org.apache.parquet.compression.CompressionCodecFactory;
import org.apache.parquet.hadoop.metadata.CompressionCodecName;
import org.apache.parquet.hadoop.util.HadoopCodecs;
import org.undercount.io.table.format.compression.HadoopBlocks;

/**
 * Parquet's codecs, with an LZ4 that reads both forms in use. Parquet's Java writer frames a page
 * as Hadoop does, while fastparquet and older versions of Arrow write one plain block.
 */
record Codecs(CompressionCodecFactory usual) implements CompressionCodecFactory {
  Codecs(Configuration conf) {
    this(HadoopCodecs.newFactory(conf, 0));
  }

  @Override
  public BytesInputDecompressor getDecompressor(CompressionCodecName codec) {
    return codec == CompressionCodecName.LZ4 ? new Lz4() : usual.getDecompressor(codec);
  }

  @Override
  public BytesInputCompressor getCompressor(CompressionCodecName codec) {
    return usual.getCompressor(codec);
  }

  @Override
  public void release() {
    usual.release();
  }

  private static final class Lz4 implements BytesInputDecompressor {
    /** LZ4 packs no more than this many bytes into one. */
    private static final long BEST_RATIO = 255;

    @Override
    @SuppressWarnings("deprecation") // Spark 3.5's Parquet has no other way to the bytes.
    public BytesInput decompress(BytesInput page, int size) throws IOException {
      return BytesInput.from(expand(page.toByteArray(), size));
    }

    @Override
    public void decompress(ByteBuffer page, int packedSize, ByteBuffer out, int size)
        throws IOException {
      byte[] packed = new byte[packedSize];
      page.get(packed);
      out.put(expand(packed, size));
    }

    /** Hadoop's frame begins with a length of at most the page's, which no plain block can. */
    private static byte[] expand(byte[] packed, int size) throws IOException {
      if (size > BEST_RATIO * packed.length) {
        throw new IOException("a page is too short for its length");
      }
      byte[] bytes = new byte[size];
      int found;
      if (packed.length >= Integer.BYTES
          && Integer.compareUnsigned(ByteBuffer.wrap(packed).getInt(), size) <= 0) {
        try (InputStream in = HadoopBlocks.lz4(new ByteArrayInputStream(packed))) {
          found = in.readNBytes(bytes, 0, size);
        }
      } else {
        found =
            size == 0 ? 0 : LZ4Factory.safeInstance().safeDecompressor().decompress(packed, bytes);
      }
      if (found != size) {
        throw new IOException("a page is shorter than its length");
      }
      return bytes;
    }

    @Override
    public void release() {}
  }
}
