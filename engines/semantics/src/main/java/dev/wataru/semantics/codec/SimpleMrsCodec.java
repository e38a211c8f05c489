package dev.wataru.semantics.codec;

import dev.wataru.semantics.Mrs;

/** {@link SimpleMrs} as a codec. */
final class SimpleMrsCodec extends BracketedCodec<Mrs> {
  SimpleMrsCodec() {
    super("simplemrs", Mrs.class);
  }

  @Override
  Mrs next(Cursor in) {
    if (in.lookingAt("SENT:")) {
      throw in.fault("this is a parser's output, whose format is 'ace', not 'simplemrs'");
    }
    return SimpleMrsReader.read(in);
  }

  @Override
  public String write(Mrs mrs, boolean indent) {
    return indent ? SimpleMrs.writeIndented(mrs) : SimpleMrs.write(mrs);
  }
}
