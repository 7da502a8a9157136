package org.undercount.io.output;

import org.apache.hadoop.fs.Path;

/**
 * The output folder that a user asked for.
 *
 * @param overwrite whether to write there although it holds, or lies inside, something other than
 *     the same command's earlier results
 * @param flag how this user would ask for that, for the message of a refusal
 */
public record Target(Path folder, boolean overwrite, String flag) {}
