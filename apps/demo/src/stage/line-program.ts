import { EdgeRectangleProgram } from 'sigma/rendering';

type Definition = ReturnType<EdgeRectangleProgram['getDefinition']>;

const { CONSTANT_ATTRIBUTES, CONSTANT_DATA, ...RECTANGLE } = EdgeRectangleProgram.prototype.getDefinition();

/**
 * Sigma's straight edge, with its six corners written out rather than instanced. A browser that draws in software
 * pays for each instance as for a draw call, which makes a frame of a city's streets take seconds.
 */
export class LineProgram extends EdgeRectangleProgram {
  override getDefinition(): Definition {
    return { ...RECTANGLE, ATTRIBUTES: [...RECTANGLE.ATTRIBUTES, ...CONSTANT_ATTRIBUTES] } as Definition;
  }

  override processVisibleItem(...item: Parameters<EdgeRectangleProgram['processVisibleItem']>): void {
    super.processVisibleItem(...item);
    const { array, ATTRIBUTES_ITEMS_COUNT: stride } = this;
    const [, start] = item;
    const shared = stride - CONSTANT_ATTRIBUTES.length;
    for (let corner = 0; corner < CONSTANT_DATA.length; corner++) {
      const at = start + corner * stride;
      for (let i = 0; i < shared; i++) array[at + i] = array[start + i];
      for (let i = shared; i < stride; i++) array[at + i] = CONSTANT_DATA[corner][i - shared];
    }
  }
}
