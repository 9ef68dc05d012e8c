import { Injectable } from '@nestjs/common';
import { DiscoveryService, MetadataScanner } from '@nestjs/core';

/** A decorator that fits only methods of one type. */
export type MethodOf<Shape> = <Method extends Shape>(
  target: object,
  key: string,
  descriptor: TypedPropertyDescriptor<Method>,
) => void;

export interface Decorated<Value, Method> {
  name: string;
  value: Value;
  method: Method;
}

@Injectable()
export class DecoratedMethods {
  constructor(
    private readonly discovery: DiscoveryService,
    private readonly scanner: MetadataScanner,
  ) {}

  /** The methods of all controllers and providers that carry the metadata `key`, bound to their instances. */
  with<Value, Method>(key: symbol): Decorated<Value, Method>[] {
    const wrappers = [...this.discovery.getControllers(), ...this.discovery.getProviders()];
    return wrappers.flatMap(({ instance }: { instance: unknown }) => {
      if (!instance || typeof instance !== 'object') return [];
      return this.scanner.getAllMethodNames(Object.getPrototypeOf(instance) as object).flatMap((name) => {
        const method = (instance as Record<string, (...values: unknown[]) => unknown>)[name];
        const value = Reflect.getMetadata(key, method) as Value | undefined;
        return value === undefined ? [] : [{ name, value, method: method.bind(instance) as Method }];
      });
    });
  }
}
